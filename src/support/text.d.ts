/** The build and the tests both import a Dart file of this folder as its text. */
declare module '*.dart?raw' {
  const text: string;
  export default text;
}

/** The same for the TypeScript of a Prisma server. */
declare module '*.ts?raw' {
  const text: string;
  export default text;
}
