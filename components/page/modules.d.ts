// Types for the imports that carpool/view/page.py supplies besides our own modules.

declare module "vis-network" {
  // biome-ignore lint/suspicious/noExplicitAny: pyvis ships the library without its types
  export const Network: any, DataSet: any;
}

declare module "*.css" {
  const text: string;
  export default text;
}
