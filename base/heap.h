/* A binary heap of 64-bit numbers in a GArray, least first. GLib has none. */
#pragma once

#include <glib.h>

GArray *heap_new(void);
void heap_push(GArray *heap, guint64 item);
guint64 heap_pop(GArray *heap); /* must not be empty */
