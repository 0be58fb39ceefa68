AM_CPPFLAGS = -I$(srcdir)/src -D_GNU_SOURCE -DPKGDATADIR='"$(pkgdatadir)"' $(DEPS_CFLAGS)
AM_CFLAGS = -std=gnu17 $(BUILD_FLAGS) -Wstrict-prototypes -Wmissing-prototypes
AM_CXXFLAGS = -std=gnu++17 $(BUILD_FLAGS)

ARFLAGS = cr

noinst_LIBRARIES = libcasebook.a
libcasebook_a_SOURCES =

bin_PROGRAMS = casebook
casebook_SOURCES = src/cli/main.c
casebook_LDADD = libcasebook.a $(DEPS_LIBS) -lstdc++ -lm

nobase_dist_pkgdata_DATA =
EXTRA_DIST = README.md nginx.conf.example

if HAVE_CMOCKA
check_PROGRAMS = unit-tests
TESTS = unit-tests
endif
unit_tests_SOURCES =
unit_tests_CPPFLAGS = $(AM_CPPFLAGS) $(CMOCKA_CFLAGS)
unit_tests_LDADD = $(casebook_LDADD) $(CMOCKA_LIBS)

include $(srcdir)/src/files.am

# A program run from the build tree finds templates, sql and studies through this link.
all-local:
	@test -e share || $(LN_S) $(abs_srcdir) share

clean-local:
	rm -f share
