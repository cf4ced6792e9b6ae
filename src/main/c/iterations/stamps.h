// Shadow memory: for each site and each element, when the site first and last touched it.
#pragma once

#include "iterations/history.h"

// Compares an access with the stamps on its bytes. Unless it is to `stay`, it leaves none itself.
void stamps_add(struct history *history, uint32_t track, tick tick, struct range bytes, bool stay);

// Removes the stamps of bytes whose life has ended.
void stamps_remove(struct history *history, struct range bytes);

// Finds the tracks whose singles lie so close together that stamps would take less room.
void stamps_find_dense(struct history *history);

// Stamps the singles of the tracks that are not `opposed`, as far as it is quick to. Moves the
// others to the front, and returns their count.
size_t stamps_add_unopposed(struct history *history, struct single *singles, size_t count);
