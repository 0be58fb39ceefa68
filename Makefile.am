AM_CPPFLAGS = -I$(srcdir)/src -D_GNU_SOURCE -DPKGDATADIR='"$(pkgdatadir)"' $(DEPS_CFLAGS)
AM_CFLAGS = -std=gnu17 $(BUILD_FLAGS) -Wstrict-prototypes -Wmissing-prototypes
AM_CXXFLAGS = -std=gnu++17 $(BUILD_FLAGS)
AM_LDFLAGS = $(LINK_FLAGS)

ARFLAGS = cr

noinst_LIBRARIES = libcasebook.a
libcasebook_a_SOURCES =

bin_PROGRAMS = casebook
casebook_SOURCES = src/cli/main.c
casebook_LDADD = libcasebook.a $(DEPS_LIBS) -lstdc++ -lm

nobase_dist_pkgdata_DATA = docs/casebook.conf.example
dist_doc_DATA = README.md
dist_man1_MANS = docs/casebook.1
dist_systemdunit_DATA = scripts/systemd/casebook.socket
systemdunit_DATA = casebook.service
EXTRA_DIST = nginx.conf.example scripts/systemd/casebook.service.in \
	.clang-format .clang-tidy .flake8 .gitignore .mypy.ini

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
	rm -f share casebook.service

# Made anew each time, since "make install prefix=..." can change the path in it.
.PHONY: casebook.service
casebook.service:
	@rm -f $@ && sed 's|[@]bindir@|$(bindir)|' $(srcdir)/scripts/systemd/$@.in >$@

install-data-local:
	$(MKDIR_P) "$(DESTDIR)$(docdir)/docs" "$(DESTDIR)$(pkgdatadir)"
	$(INSTALL_DATA) $(srcdir)/docs/*.md $(srcdir)/docs/*.png "$(DESTDIR)$(docdir)/docs"
	sed 's|/usr/local/share/casebook/|$(pkgdatadir)/|' $(srcdir)/nginx.conf.example \
		>"$(DESTDIR)$(pkgdatadir)/nginx.conf.example"
	chmod 644 "$(DESTDIR)$(pkgdatadir)/nginx.conf.example"

uninstall-local:
	rm -f "$(DESTDIR)$(docdir)"/docs/*.md "$(DESTDIR)$(docdir)"/docs/*.png \
		"$(DESTDIR)$(pkgdatadir)/nginx.conf.example"

# These folders go into the tarball whole, but for what building and testing leave in them.
WHOLE_FOLDERS = .ci debian docs scripts tests
LEFTOVERS = node_modules __pycache__ '*.o' .deps .dirstamp debian/casebook debian/.debhelper \
	debian/files 'debian/*debhelper*' 'debian/*.substvars' 'debian/autoreconf.*'

dist-hook:
	printf '%s\n' $(LEFTOVERS) | \
		tar -C $(srcdir) --exclude-from=- --mode=u+w -cf - $(WHOLE_FOLDERS) | tar -C $(distdir) -xf -
