MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 256K
  RAM : ORIGIN = 0x20000000, LENGTH = 64K
}

/* The debug information of discarded functions points at address 0. Keeping the code away from
   there lets a profiler tell the two apart. */
_stext = ORIGIN(FLASH) + 32K;
