#include "../vendor/nmea/nmea.h"
#include "../vendor/ringbuf/ringbuf.h"

int wind_speed(const char *sentence) { return nmea_field(sentence, 3); }
