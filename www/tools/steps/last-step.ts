/** Past the end of any trace, and still a 32-bit number. */
export const LAST_STEP = 2 ** 31 - 1;
