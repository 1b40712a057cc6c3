// A stand-in for cvc5's command-line program: it decides small QF_BV scripts by trying every value, and has no finite
// fields. Some field orders make it misbehave; see `misbehave`.
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Node { const char *atom; struct Node *first, *next; } Node;
// A Boolean has width 0.
typedef struct { uint64_t bits; int width; } Value;
typedef struct { const char *name; Node *parameters, *body; Value value; } Symbol;

static Symbol symbols[4096];
static Node *assertions[4096];
static int symbolCount, assertionCount, fieldWidth;
static char script[1 << 20], *cursor = script;

static void fail(const char *message, const char *subject) {
  printf("(error \"%s %s\")\n", message, subject);
  exit(1);
}

static Node *parse(void) {
  while (isspace(*cursor)) cursor++;
  if (!*cursor) return NULL;
  if (*cursor == ')') return cursor++, NULL;
  Node *node = calloc(1, sizeof *node);
  size_t length = strcspn(cursor, "() \n");
  if (length > 0) return node->atom = strndup(cursor, length), cursor += length, node;
  cursor++;
  for (Node **link = &node->first; (*link = parse()); link = &(*link)->next) {}
  return node;
}

static int is(Node *node, const char *atom) { return node->atom && !strcmp(node->atom, atom); }
static Node *nth(Node *list, int index) { for (list = list->first; index--;) list = list->next; return list; }
static Value truth(int holds) { return (Value){!!holds, 0}; }
static Value vector(uint64_t bits, int width) { return (Value){bits & ((1ull << width) - 1), width}; }

static Symbol *lookUp(Node *name) {
  for (int index = 0; index < symbolCount; index++) if (is(name, symbols[index].name)) return &symbols[index];
  return fail("unknown symbol", name->atom), NULL;
}

// Functions have the parameters a and b.
static Value evaluate(Node *node, Value a, Value b) {
  if (is(node, "true") || is(node, "false")) return truth(is(node, "true"));
  if (is(node, "#b0") || is(node, "#b1")) return vector(is(node, "#b1"), 1);
  if (is(node, "a") || is(node, "b")) return is(node, "a") ? a : b;
  if (node->atom) return lookUp(node)->value;
  Node *head = node->first;
  if (is(head, "_")) return vector(atoll(nth(node, 1)->atom + 2), atoi(nth(node, 2)->atom));
  Value x = evaluate(head->next, a, b), y = head->next->next ? evaluate(head->next->next, a, b) : x;
  if (!head->atom) return vector(x.bits, atoi(nth(head, 2)->atom) + (is(nth(head, 1), "extract") ? 1 : x.width));
  if (is(head, "not")) return truth(!x.bits);
  if (is(head, "and")) return truth(x.bits & y.bits);
  if (is(head, "or")) return truth(x.bits | y.bits);
  if (is(head, "xor")) return truth(x.bits ^ y.bits);
  if (is(head, "=>")) return truth(x.bits <= y.bits);
  if (is(head, "=")) return truth(x.bits == y.bits);
  if (is(head, "ite")) return x.bits ? y : evaluate(nth(node, 3), a, b);
  if (is(head, "concat")) return vector(x.bits << y.width | y.bits, x.width + y.width);
  if (is(head, "bvult")) return truth(x.bits < y.bits);
  if (is(head, "bvadd")) return vector(x.bits + y.bits, x.width);
  if (is(head, "bvsub")) return vector(x.bits - y.bits, x.width);
  if (is(head, "bvmul")) return vector(x.bits * y.bits, x.width);
  if (is(head, "bvurem")) return vector(x.bits % y.bits, x.width);
  return evaluate(lookUp(head)->body, x, y);
}

static int satisfy(int index) {
  if (index == symbolCount) {
    for (int at = 0; at < assertionCount; at++) if (!evaluate(assertions[at], truth(0), truth(0)).bits) return 0;
    return 1;
  }
  Symbol *symbol = &symbols[index];
  if (symbol->body && !symbol->parameters) symbol->value = evaluate(symbol->body, truth(0), truth(0));
  if (symbol->body) return satisfy(index + 1);
  for (uint64_t bits = 0; bits < 1u << (fieldWidth ? fieldWidth : 1); bits++) {
    symbol->value = (Value){bits, fieldWidth};
    if (satisfy(index + 1)) return 1;
  }
  return 0;
}

static void check(int showsModel) {
  int isSatisfiable = satisfy(0);
  puts(isSatisfiable ? "sat" : "unsat");
  if (!isSatisfiable || !showsModel) return;
  puts("(");
  for (Symbol *symbol = symbols; symbol < symbols + symbolCount; symbol++) {
    if (symbol->body) continue;
    if (fieldWidth) printf("(define-fun %s () F (_ bv%llu %d))\n", symbol->name, symbol->value.bits, fieldWidth);
    else printf("(define-fun %s () Bool %s)\n", symbol->name, symbol->value.bits ? "true" : "false");
  }
  puts(")");
}

static void misbehave(void) {
  static int runs;
  if (++runs > 1) fail("this instance has run before:", "it leaks");
  memset(malloc(8 << 20), runs, 8 << 20);
  if (strstr(script, "(_ bv101 ") || strstr(script, " 101)")) for (volatile int spinning = 1; spinning;) {}
  if (strstr(script, "(_ bv103 ")) puts("unsat"), abort();
  if (strstr(script, "(_ bv107 ")) puts("unsat"), __builtin_trap();
  if (strstr(script, "(_ bv109 ")) puts("unsat"), fail("out of", "patience");
}

int main(int count, char **words) {
  int showsModel = 0;
  for (int index = 1; index < count; index++) showsModel |= !strcmp(words[index], "--dump-models");
  FILE *file = fopen(words[count - 1], "r");
  if (!file) fail("cannot open", words[count - 1]);
  fread(script, 1, sizeof script - 1, file);
  misbehave();
  for (Node *command; (command = parse());) {
    Node *head = command->first;
    if (is(head, "set-logic") && !is(head->next, "QF_BV")) fail("cannot solve", head->next->atom);
    if (is(head, "get-info")) puts("(:version \"0.0-stand-in\")");
    if (is(head, "define-sort") && !nth(command, 3)->atom) fieldWidth = atoi(nth(nth(command, 3), 2)->atom);
    if (is(head, "declare-const")) symbols[symbolCount++] = (Symbol){head->next->atom};
    if (is(head, "define-fun"))
      symbols[symbolCount++] = (Symbol){head->next->atom, nth(command, 2)->first, nth(command, 4)};
    if (is(head, "assert")) assertions[assertionCount++] = head->next;
    if (is(head, "check-sat")) check(showsModel);
  }
}
