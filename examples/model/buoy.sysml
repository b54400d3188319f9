package Buoy {
    private import Moorings::*;
    part def Hull { part anchor : Mooring; }
}
