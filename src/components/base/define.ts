/** Registers a tag, unless there is no DOM or a second copy of the package has done so. */
export function define(name: string, element: CustomElementConstructor): void {
  if (!globalThis.customElements?.get(name)) globalThis.customElements?.define(name, element);
}
