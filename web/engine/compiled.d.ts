// The loader that Emscripten writes; build.ts says where it is.
declare module "compiled-assay" {
  export default function load(settings: object): Promise<unknown>;
}
