// Package browsertest tests the workbench in headless Chromium. It stands apart
// so that no other package's tests need the browser's driver.
package browsertest
