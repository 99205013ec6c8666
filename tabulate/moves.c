#include "tabulate/moves.h"

#include <string.h>

typedef struct {
    const Tables *tables;
    TableMethod method;
    const Tree *tree;
    guint *ends;    /* of each node's subtree */
    guint *columns; /* for each node and the end, that of the first terminal from there on */
    GArray *moves;
    GArray *actions; /* scratch */
} Replay;

static guint rule_of_node(const Replay *replay, guint node)
{
    const Basis *basis = replay->tables->basis;
    g_autoptr(GArray) right = symbols_new();
    for (guint child = node + 1; child < replay->ends[node]; child = replay->ends[child])
        symbols_add(right, replay->tree->nodes.at[child].symbol);
    GRAPH_FOR (index, basis->rules_by_left, replay->tree->nodes.at[node].symbol) {
        const Rule *rule = grammar_rule(basis->grammar, *index);
        if (rule->length == right->len &&
            (right->len == 0 || memcmp(rule->right, right->data, right->len * sizeof(Symbol)) == 0))
            return *index;
    }
    g_assert_not_reached();
}

/* False if the table lacks the move. */
static bool add_move(const Replay *replay, Cell cell, Action action)
{
    Move move = {cell, action};
    g_array_append_val(replay->moves, move);
    tables_cell(replay->tables, replay->method, cell, replay->actions);
    FOR_ITEMS (Action, allowed, replay->actions)
        if (allowed->kind == action.kind && allowed->number == action.number)
            return true;
    return false;
}

/* Top down, a parser expands the nodes in preorder. */
static bool replay_top_down(const Replay *replay)
{
    for (guint node = 0; node < replay->tree->nodes.length; node++) {
        Cell cell = {replay->tree->nodes.at[node].symbol, replay->columns[node]};
        if (!tree_is_terminal(replay->tree, node) &&
            !add_move(replay, cell, (Action){ACTION_EXPAND, rule_of_node(replay, node)}))
            return false;
    }
    return true;
}

/* A nonterminal whose subtree has begun. */
typedef struct {
    guint node;
    guint state; /* in which it began */
} Open;

/* Bottom up, it shifts each leaf, and reduces each other node where its subtree ends. */
static bool replay_bottom_up(const Replay *replay)
{
    const LrAutomaton *automaton = replay->tables->lr[replay->method]->automaton;
    const Tree *tree = replay->tree;
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(Open));
    guint state = 0;
    for (guint node = 0; node < tree->nodes.length; node++) {
        if (tree_is_terminal(tree, node)) {
            Cell cell = {state, replay->columns[node]};
            state = lr_successor(automaton, state, tree->nodes.at[node].symbol);
            if (!add_move(replay, cell, (Action){ACTION_SHIFT, state}))
                return false;
        } else {
            Open begun = {node, state};
            g_array_append_val(open, begun);
        }

        for (guint ending = tree_subtrees_ending_at(tree, node); ending > 0; ending--) {
            Open done = g_array_index(open, Open, open->len - 1);
            g_array_set_size(open, open->len - 1);
            if (!add_move(replay, (Cell){state, replay->columns[node + 1]},
                          (Action){ACTION_REDUCE, rule_of_node(replay, done.node)}))
                return false;
            state = lr_successor(automaton, done.state, tree->nodes.at[done.node].symbol);
        }
    }
    return add_move(replay, (Cell){state, automaton->basis->end_column},
                    (Action){ACTION_ACCEPT, 0});
}

GArray *moves_of_tree(const Tables *tables, TableMethod method, const Tree *tree)
{
    guint count = (guint)tree->nodes.length;
    g_autofree guint *columns = g_new(guint, count + 1);
    columns[count] = tables->basis->end_column;
    for (guint node = count; node > 0; node--) {
        Symbol symbol = tree->nodes.at[node - 1].symbol;
        columns[node - 1] =
            tree_is_terminal(tree, node - 1) ? tables->basis->column[symbol] : columns[node];
    }

    g_autofree guint *ends = tree_subtree_ends(tree);
    g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(Move));
    g_autoptr(GArray) actions = actions_new();
    Replay replay = {tables, method, tree, ends, columns, moves, actions};
    bool is_allowed = method == METHOD_LL1 ? replay_top_down(&replay) : replay_bottom_up(&replay);
    return is_allowed ? g_steal_pointer(&moves) : NULL;
}

typedef struct {
    GArray *states;
    guint position;
} Configuration;

static void configuration_clear(void *configuration)
{
    g_array_unref(((Configuration *)configuration)->states);
}

static Configuration configuration_after(const LrAutomaton *automaton, Configuration before,
                                         Action action)
{
    GArray *states = g_array_copy(before.states);
    if (action.kind == ACTION_SHIFT) {
        symbols_add(states, action.number);
        return (Configuration){states, before.position + 1};
    }
    const Rule *rule = grammar_rule(automaton->basis->grammar, action.number);
    g_array_set_size(states, states->len - rule->length);
    symbols_add(states, lr_successor(automaton, symbols_data(states)[states->len - 1], rule->left));
    return (Configuration){states, before.position};
}

/* Breadth first, since one choice may loop. */
bool moves_reach(const LrTable *table, const GArray *input, Cell cell)
{
    enum {
        MOST_CONFIGURATIONS = 5000
    };
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(Configuration));
    g_array_set_clear_func(queue, configuration_clear);
    Configuration start = {symbols_new(), 0};
    symbols_add(start.states, 0);
    g_array_append_val(queue, start);

    g_autoptr(GArray) actions = actions_new();
    for (guint i = 0; i < queue->len && queue->len < MOST_CONFIGURATIONS; i++) {
        Configuration now = g_array_index(queue, Configuration, i);
        bool has_read_all = now.position == input->len;
        Cell current = {symbols_data(now.states)[now.states->len - 1], cell.column};
        if (has_read_all && current.row == cell.row)
            return true;
        if (!has_read_all)
            current.column = table->automaton->basis->column[symbols_data(input)[now.position]];
        lr_cell(table, current, actions);
        FOR_ITEMS (Action, action, actions) {
            if (action->kind == ACTION_ACCEPT || (action->kind == ACTION_SHIFT && has_read_all))
                continue;
            Configuration next = configuration_after(table->automaton, now, *action);
            g_array_append_val(queue, next);
        }
    }
    return false;
}

Cell moves_part_at(const GArray *first, const GArray *second)
{
    for (guint i = 0; i < MIN(first->len, second->len); i++) {
        Move one = g_array_index(first, Move, i);
        Move other = g_array_index(second, Move, i);
        if (one.action.kind != other.action.kind || one.action.number != other.action.number)
            return one.cell;
    }
    g_assert_not_reached();
}
