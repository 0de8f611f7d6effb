<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.sough.Sough</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <name>Sough</name>
  <summary>Studio for noisy environmental sound</summary>
  <developer_name>The Sough developers</developer_name>
  <description>
    <p>
      Sough turns a recording of wind, surf, fire, rain or a rolling ball into a sound that can be drawn on, stretched,
      morphed and played for as long as you like without repeating.
    </p>
    <p>
      Drag wide sources round a listener, hear them live on speakers or headphones, and export the scene in stereo,
      surround, binaural or Ambisonics.
    </p>
  </description>
  <launchable type="desktop-id">org.sough.Sough.desktop</launchable>
  <provides>
    <binary>sough</binary>
    <mediatype>application/x-sough-scene</mediatype>
    <mediatype>application/x-sough-sound</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
