/** The build and the tests both import a Dart file of this folder as its text. */
declare module '*.dart?raw' {
  const text: string;
  export default text;
}
