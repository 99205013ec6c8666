#!/usr/bin/perl
# marpa.pl RULES WORDS SEPARATOR: Marpa::R2 through its thin interface, as a recogniser. RULES has
# the start symbol, then a rule a line, with a quote mark before each terminal.
# No word may be empty: the progress report leaves out a start rule that derives nothing.
use strict;
use warnings;

use Marpa::R2 ();

my ( $grammar_path, $words_path, $separator ) = @ARGV;
my ( %terminal, %nonterminal );
my $grammar = Marpa::R2::Thin::G->new( { if => 1 } );
$grammar->force_valued();

open my $rules, '<', $grammar_path or die "$grammar_path: $!\n";
my @lines = <$rules>;
close $rules or die "$grammar_path: $!\n";

sub symbol {
    my ($name) = @_;
    return $name =~ s/^'//x
      ? ( $terminal{$name} //= $grammar->symbol_new() )
      : ( $nonterminal{$name} //= $grammar->symbol_new() );
}

$grammar->start_symbol_set( symbol( shift(@lines) =~ s/\n//rx ) );
for my $line (@lines) {
    my ( $left, @right ) = map { symbol($_) } split q{ }, $line;
    $grammar->rule_new( $left, \@right );
}
$grammar->precompute();

sub accepts {
    my ($word) = @_;
    my $recogniser = Marpa::R2::Thin::R->new($grammar);
    $recogniser->ruby_slippers_set(1);
    $recogniser->earley_item_warning_threshold_set(0);
    $recogniser->start_input();
    for my $token ( split $separator, $word ) {
        my $symbol = $terminal{$token} // return 0;
        return 0 if $recogniser->alternative( $symbol, 1, 1 ) != 0;
        $recogniser->earleme_complete();
    }

    # Completed start rules show in the progress report, which costs less than a parse forest.
    my $accepted = 0;
    $recogniser->progress_report_start( $recogniser->latest_earley_set() );
    while ( my ( $rule, $dot, $origin ) = $recogniser->progress_item() ) {
        last if !defined $rule;
        $accepted ||= $dot == -1 && $origin == 0 && $grammar->rule_lhs($rule) == $grammar->start_symbol();
    }
    return $accepted;
}

open my $words, '<', $words_path or die "$words_path: $!\n";
while ( my $word = <$words> ) {
    chomp $word;
    print accepts($word) ? "accepted\n" : "rejected\n";
}
close $words or die "$words_path: $!\n";
