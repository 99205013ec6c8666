# Installing and packaging.

PREFIX ?= /usr/local
SHARE = $(DESTDIR)$(PREFIX)/share
ZSH_COMPLETIONS ?= zsh/site-functions
NAME := cyktools-$(VERSION)
SAMPLE_FILES = $(shell find samples -type f)
DOC_FILES = README.md LICENSE $(shell find docs -type f)
SHIPPED := .ci .clang-format .clang-tidy .eslintrc.json .gitignore LICENSE Makefile README.md \
           packaging.mk base check cli completions convert docs grade grammar man parse samples \
           scripts tabulate tests

.PHONY: install uninstall dist deb

install: all
	install -d "$(DESTDIR)$(PREFIX)/bin" "$(SHARE)/man/man1" "$(SHARE)/man/man5" \
	    "$(SHARE)/bash-completion/completions" "$(SHARE)/$(ZSH_COMPLETIONS)"
	install -m 755 $(PROGRAMS:%=$(BUILD)/%) "$(DESTDIR)$(PREFIX)/bin"
	install -m 644 $(PROGRAMS:%=man/%.1) "$(SHARE)/man/man1"
	install -m 644 man/cyktools-grammar.5 "$(SHARE)/man/man5"
	install -m 644 completions/_cyktools "$(SHARE)/$(ZSH_COMPLETIONS)"
	@for program in $(PROGRAMS); do install -m 644 completions/cyktools.bash \
	    "$(SHARE)/bash-completion/completions/$$program" || exit 1; done
	@$(call copy_files,$(SAMPLE_FILES),$(SHARE)/cyktools)
	@$(call copy_files,$(DOC_FILES),$(SHARE)/doc/cyktools)

copy_files = for file in $1; do install -d "$2/$${file%$${file\#\#*/}}" && \
             install -m $$([ -x $$file ] && echo 755 || echo 644) $$file "$2/$$file" || exit 1; done

uninstall:
	rm -f $(PROGRAMS:%="$(DESTDIR)$(PREFIX)/bin/%") $(PROGRAMS:%="$(SHARE)/man/man1/%.1") \
	    $(PROGRAMS:%="$(SHARE)/bash-completion/completions/%") \
	    "$(SHARE)/man/man5/cyktools-grammar.5" "$(SHARE)/$(ZSH_COMPLETIONS)/_cyktools"
	rm -rf "$(SHARE)/cyktools" "$(SHARE)/doc/cyktools"

dist:
	@mkdir -p $(BUILD)
	tar czf $(BUILD)/$(NAME).tar.gz --owner=0 --group=0 --sort=name --exclude=__pycache__ \
	    --transform 's,^,$(NAME)/,' $(SHIPPED)

deb:
	@scripts/setup build package
	@rm -rf $(BUILD)/deb
	@$(MAKE) -j$(JOBS) install DESTDIR=$(abspath $(BUILD))/deb/debian/cyktools PREFIX=/usr \
	    ZSH_COMPLETIONS=zsh/vendor-completions
	scripts/make-deb $(BUILD)/deb $(VERSION) $(LOADED)
