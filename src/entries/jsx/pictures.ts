// The components for images and drawings.
import {
  ellipse,
  type ImageOptions,
  image,
  type LineOptions,
  line,
  type PathOptions,
  type PictureNode,
  path,
  polygon,
  type QrCodeOptions,
  qrCode,
  type RectOptions,
  rect,
  type ShapeOptions,
  type ShapePoint,
  type SvgOptions,
  svg,
} from "octavo";

/** An image, from the bytes of its file. */
export function Image({ src, ...options }: ImageOptions & { readonly src: Uint8Array | ArrayBuffer }): PictureNode {
  return image(src, options);
}

/** A drawing, from the text or the bytes of an SVG file. */
export function Svg({
  src,
  ...options
}: SvgOptions & { readonly src: string | Uint8Array | ArrayBuffer }): PictureNode {
  return svg(src, options);
}

/** A QR code that holds `value`. */
export function QrCode({ value, ...options }: QrCodeOptions & { readonly value: string }): PictureNode {
  return qrCode(value, options);
}

/** A rectangle. */
export function Rect(options: RectOptions): PictureNode {
  return rect(options);
}

/** An ellipse or a circle. */
export function Ellipse(options: ShapeOptions): PictureNode {
  return ellipse(options);
}

/** A straight line. */
export function Line(options: LineOptions): PictureNode {
  return line(options);
}

/** A shape from SVG's path data. */
export function Path({ d, ...options }: PathOptions & { readonly d: string }): PictureNode {
  return path(d, options);
}

/** A shape with straight sides. */
export function Polygon({ points, ...options }: PathOptions & { readonly points: readonly ShapePoint[] }): PictureNode {
  return polygon(points, options);
}
