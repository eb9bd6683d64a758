// QR Code and Data Matrix encoders. Each reads bytes at INPUT and leaves one byte for each module at OUTPUT.
export { INPUT, INPUT_SIZE, OUTPUT } from './buffers';
export { encodeDataMatrix } from './data-matrix';
export { encodeQr } from './qr';
