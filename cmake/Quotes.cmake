# A script that fails unless the file TEXT holds the whole of the file QUOTE.
file(READ ${TEXT} text)
file(READ ${QUOTE} quote)
string(FIND "${text}" "${quote}" place)
if(place EQUAL -1)
  message(FATAL_ERROR "${TEXT} does not quote ${QUOTE} as it stands")
endif()
