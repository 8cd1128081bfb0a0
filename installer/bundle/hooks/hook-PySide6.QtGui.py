"""Replaces PyInstaller's own hook. A plugin that is left out here brings none of its libraries either."""

from PyInstaller.utils.hooks.qt import add_qt6_dependencies

from installer.bundle.contents import is_used_plugin

hiddenimports, plugins, datas = add_qt6_dependencies(__file__)
binaries = [(source, folder) for source, folder in plugins if is_used_plugin(source)]
