//! Calls that wait, and guardians who can cancel them.

mod access_manager;
mod announcements;
mod guardians;
mod hosts;
mod shortcuts;
mod support;
