export default {
  globs: ['src/index.ts', 'src/components/**/*.ts'],
  litelement: true,
  packagejson: false,
};
