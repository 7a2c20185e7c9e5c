/** Sharp on a projector and in print. */
const SCALE = 3;
/** The largest canvas that every browser allows. */
const MOST_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;

/** A drawn SVG image as PNG. A very large one is drawn at a smaller scale, to fit. */
export async function toPng(address: string): Promise<Blob> {
  const image = new Image();
  image.src = address;
  await image.decode();
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(
    SCALE,
    Math.sqrt(MOST_PIXELS / (width * height)),
    LONGEST_SIDE / Math.max(width, height),
  );
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
