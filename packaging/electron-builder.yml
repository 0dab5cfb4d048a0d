appId: app.tailplan.desktop
productName: Tailplan
icon: resources/icon.png
directories: { output: dist, buildResources: packaging }
files:
  - out/**
  - resources/**
  - '!**/better-sqlite3/{deps,src}/**'
# better-sqlite3 ships one binary for each system, which serves Node and Electron alike.
npmRebuild: false
publish: null
fileAssociations:
  - {
      ext: tailplan,
      name: Tailplan scenario,
      description: Tailplan scenario,
      mimeType: application/x-tailplan,
      role: Editor,
    }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  # There are no cookies, and encrypting none would still ask for the user's keychain.
  enableCookieEncryption: false
  # Changing fuses breaks the signature, without which Apple silicon refuses to run the program.
  resetAdHocDarwinSignature: true

extraMetadata:
  desktopName: tailplan-desktop.desktop

linux:
  # scripts/deb.js makes the package, with Debian's tools.
  target: dir
  # `tailplan` is the command line.
  executableName: tailplan-desktop
win:
  target: nsis
nsis:
  oneClick: false
  # File types can be registered only for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.utilities
  hardenedRuntime: true
