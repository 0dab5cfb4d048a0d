// Playwright reaches Electron's API through this function, which older Electrons lack.
process.getBuiltinModule ??= require;
