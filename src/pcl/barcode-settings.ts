/** What the `ESC$b` commands have set. It is replaced, never changed: see `Environment`. */
export interface BarcodeSettings {
  readonly id: number;
}

export const DEFAULT_BARCODE_SETTINGS: BarcodeSettings = { id: 1000 };
