/** The flag is known to be there up to this version, and V8 complains aloud of one that is not. */
const LAST_V8 = 12;

/**
 * Stops V8's young generation from doubling to 32 MB, which buys no speed here and costs what a thread does. Each new
 * thread undoes this. It holds for the whole process, so it is for the CLI and not for the library.
 */
export async function holdNursery(): Promise<void> {
  if (parseInt(process.versions.v8) <= LAST_V8) (await import('node:v8')).setFlagsFromString('--semi-space-growth-factor=1');
}
