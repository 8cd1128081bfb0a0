<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-yoyu">
    <comment>Yoyu study</comment>
    <comment xml:lang="ja">Yoyu 検討ファイル</comment>
    <sub-class-of type="application/json"/>
    <icon name="yoyu"/>
    <glob pattern="*.yoyu"/>
  </mime-type>
</mime-info>
