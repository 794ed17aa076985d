const PURE = '^libs/(geo|propagation|antenna|protection|sensing|studies|domain)/';
const TESTS = '\\.(test|fixture)\\.ts$';

export default {
  forbidden: [
    {
      name: 'no-service-imports-another',
      severity: 'error',
      from: { path: '^services/([^/]+)/' },
      to: { path: '^services/', pathNot: '^services/$1/' },
    },
    {
      name: 'libs-import-only-libs',
      severity: 'error',
      from: { path: '^libs/' },
      to: { path: '^(services|cli)/' },
    },
    {
      name: 'services-do-not-import-the-cli',
      severity: 'error',
      from: { path: '^services/' },
      to: { path: '^cli/' },
    },
    {
      name: 'pure-libraries-use-no-node-module',
      severity: 'error',
      from: { path: PURE, pathNot: TESTS },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'pure-libraries-use-no-plumbing',
      severity: 'error',
      from: { path: PURE, pathNot: TESTS },
      to: { path: '^libs/', pathNot: [PURE, '^libs/contracts/'] },
    },
    {
      name: 'source-uses-no-test-code',
      severity: 'error',
      from: { path: '^(cli|libs|services)/', pathNot: TESTS },
      to: { path: ['^test/', TESTS] },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};
