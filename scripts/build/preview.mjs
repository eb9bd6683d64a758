/** Writes the preview page to dist/preview. */
export async function buildPreview() {}
