<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-sough-scene">
    <comment>Sough scene</comment>
    <sub-class-of type="application/json"/>
    <icon name="sough"/>
    <glob pattern="*.sough"/>
  </mime-type>
  <mime-type type="application/x-sough-sound">
    <comment>Sough sound</comment>
    <icon name="sough"/>
    <magic priority="60"><match type="string" offset="0" value="SOUGHSND"/></magic>
    <glob pattern="*.soughsound"/>
  </mime-type>
</mime-info>
