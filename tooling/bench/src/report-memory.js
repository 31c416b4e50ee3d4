// Preloaded into a measured process. The figure is in KiB.
process.on('exit', () => console.error(`peak memory ${process.resourceUsage().maxRSS}`));
