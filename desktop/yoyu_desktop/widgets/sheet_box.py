"""The choice of a workbook's sheet."""

from yoyu.common.i18n import tr
from yoyu.tables.raw import RawTable
from yoyu_desktop.widgets.fields.choice import ComboBox


class SheetBox(ComboBox):
    """Shows only where there is a choice. `textActivated` gives the sheet's name."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Sheet"))
        self.setToolTip(tr("The sheet to read"))
        self.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.hide()

    def show_sheets(self, table: RawTable) -> None:
        self.clear()
        self.addItems(table.sheets)
        self.setCurrentText(table.sheet)
        self.setVisible(len(table.sheets) > 1)
