// Turns off the extra rights of file:// pages. electron-builder.yml cannot, since it must also package an Electron that
// is older than this fuse.
import { FuseV1Options, FuseVersion } from '@electron/fuses'

export default async function afterPack(context) {
  try {
    await context.packager.addElectronFuses(context, {
      version: FuseVersion.V1,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
    })
  } catch (error) {
    if (!error.message.includes('not long enough')) throw error
    console.warn('This Electron has no fuse for the rights of file:// pages.')
  }
}
