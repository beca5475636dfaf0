// The types of code that a ticket can have.
import type { BarcodeType } from "octavo/barcodes";

const SQUARE_TYPES = ["qr", "aztec", "datamatrix", "gs1datamatrix"] as const;
const WIDE_TYPES = ["pdf417", "code128", "gs1128", "code39", "ean13", "ean8", "upca", "upce", "itf", "itf14"] as const;

export const CODE_TYPES = [...SQUARE_TYPES, ...WIDE_TYPES] as const satisfies readonly ("qr" | BarcodeType)[];
export type TicketCodeType = (typeof CODE_TYPES)[number];

export const isSquare = (type: TicketCodeType): boolean => SQUARE_TYPES.some((square) => square === type);
