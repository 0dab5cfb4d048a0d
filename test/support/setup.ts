import * as fc from 'fast-check';

fc.configureGlobal({ seed: 20_260_101 });
