<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-tailplan">
    <comment>Tailplan scenario</comment>
    <icon name="tailplan-desktop"/>
    <glob pattern="*.tailplan"/>
  </mime-type>
</mime-info>
