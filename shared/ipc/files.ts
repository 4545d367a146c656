import * as z from 'zod/mini';

/** A file or folder that the user chose or dropped. The seal proves that the page did not make it up. */
export const pickedFile = z.object({ name: z.string(), path: z.string(), seal: z.string() });
export type PickedFile = z.infer<typeof pickedFile>;

/** Extensions have no dot. */
export const fileFilter = z.object({ name: z.string(), extensions: z.array(z.string()) });
export type FileFilter = z.infer<typeof fileFilter>;
