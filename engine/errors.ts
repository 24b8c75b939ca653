/** A fault in the user's data or spec. Its message names the place, the cause and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
