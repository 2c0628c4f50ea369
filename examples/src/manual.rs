//! The manual's code, as doctests. They are here so that no published crate's source includes a
//! file from outside its folder.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/displays.md")]
struct Displays;

#[doc = include_str!("../../docs/drawing.md")]
struct Drawing;

#[doc = include_str!("../../docs/getting-started.md")]
struct GettingStarted;

#[doc = include_str!("../../docs/migrating.md")]
struct Migrating;

#[doc = include_str!("../../docs/panels.md")]
struct Panels;

#[doc = include_str!("../../docs/pictures.md")]
struct Pictures;

#[doc = include_str!("../../docs/testing.md")]
struct Testing;

#[doc = include_str!("../../docs/text.md")]
struct Text;

#[doc = include_str!("../../docs/troubleshooting.md")]
struct Troubleshooting;

#[doc = include_str!("../../docs/widgets.md")]
struct Widgets;
