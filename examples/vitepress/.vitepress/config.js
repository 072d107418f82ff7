export default {
  title: 'Circles in a disk',
  vue: { template: { compilerOptions: { isCustomElement: (tag) => tag === 'circle-packing' } } },
};
