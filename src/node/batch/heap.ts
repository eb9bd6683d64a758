/** V8 complains aloud of a flag that it lacks, and later versions may lack these. */
const LAST_V8 = 12;
const FLAGS = ['--semi-space-growth-factor=1', '--heap-growing-percent=30'];

/**
 * Left alone, V8 lets the young generation double to 32 MB, and each thread's garbage reach four times what is alive.
 * A new thread undoes part of this. It holds for the whole process, so it is for the CLI and not for the library.
 */
export async function keepHeapsSmall(): Promise<void> {
  if (parseInt(process.versions.v8) > LAST_V8) return;
  const { setFlagsFromString } = await import('node:v8');
  for (const flag of FLAGS) setFlagsFromString(flag);
}
