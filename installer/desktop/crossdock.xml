<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-crossdock">
    <comment>Crossdock study</comment>
    <icon name="crossdock"/>
    <glob pattern="*.crossdock"/>
  </mime-type>
</mime-info>
