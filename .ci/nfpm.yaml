# The Debian package. .ci/package runs nfpm in the folder that becomes the Linux archive.
name: ballotroom
version: ${VERSION}
version_schema: none
arch: ${ARCH}
section: utils
priority: optional
# Debian requires an address, and the project has none. The domain "invalid" is reserved for saying so.
maintainer: ballotroom <no-address@ballotroom.invalid>
recommends:
  - xdg-utils
description: |-
  count ballots, and stop when the result is certain
  Ballotroom is a terminal program for the counting room. It shows the clerk
  which ballot to open next, takes the vote as one keystroke, and stops the
  moment no unopened ballot could change the result.
contents:
  - src: ballotroom
    dst: /usr/bin/ballotroom
  - src: ../ballotroom.1.gz
    dst: /usr/share/man/man1/ballotroom.1.gz
  - src: completions/ballotroom.bash
    dst: /usr/share/bash-completion/completions/ballotroom
  - src: completions/ballotroom.zsh
    dst: /usr/share/zsh/vendor-completions/_ballotroom
  - src: completions/ballotroom.fish
    dst: /usr/share/fish/vendor_completions.d/ballotroom.fish
  - src: ../changelog.gz
    dst: /usr/share/doc/ballotroom/changelog.gz
  - src: ../source/.ci/lintian-overrides
    dst: /usr/share/lintian/overrides/ballotroom
  - src: README.md
    dst: /usr/share/doc/ballotroom/README.md
  - src: third-party-licences.txt
    dst: /usr/share/doc/ballotroom/third-party-licences.txt
  - src: docs
    dst: /usr/share/doc/ballotroom/docs
    type: tree
