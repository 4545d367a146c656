# Use it through `npm run package`, which lays out the app in a folder of its own first.
# The paths here are relative to that folder.
appId: org.vidimus.app
productName: Vidimus
copyright: The Vidimus project, MIT licence
artifactName: vidimus-${version}-${os}-${arch}.${ext}
publish: null

# Everything is bundled, and the addons run on the Node that compiled them.
npmRebuild: false
files:
  - out/**
  - '!node_modules'
asarUnpack:
  - out/{cli,workers,resources}/**
extraResources:
  - from: node
    to: node
  - from: addons
    to: node_modules
extraFiles:
  - from: beside
    to: .
electronLanguages: [en-US, en, de]

# The script also turns off grantFileProtocolExtraPrivileges, unless Electron is too old to have it.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: vidimus
    name: Saved inspection
    mimeType: application/x-vidimus
    role: Viewer

# The script makes the .deb and the tarball of this folder with dpkg-deb and tar, because
# electron-builder's own targets for them download their tools from GitHub.
linux:
  target: dir
  executableName: vidimus-app

# Untried.
win:
  target: nsis
  icon: out/resources/icons/512x512.png
  executableName: vidimus-app
nsis:
  oneClick: false
  perMachine: true

# Untried.
mac:
  target: dmg
  icon: out/resources/icons/512x512.png
  category: public.app-category.utilities
