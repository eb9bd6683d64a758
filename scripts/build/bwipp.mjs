/** Writes the modules behind `#bwipp/*`. */
export async function extractEncoders() {}
