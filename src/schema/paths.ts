/** A `{name}` in the path of a request, or in the address of a server. */
export const pathVariable = /\{([^{}]*)\}/g;
