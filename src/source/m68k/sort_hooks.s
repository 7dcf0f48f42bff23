| The five sorting hooks of a compiled 'itl2'. They read its order table (docs/sorting.md) and do
| what src/sort/hooks/table.rs does. GNU as syntax, for a 68000; see `assemble`.
|
| On entry A4 is the resource, A6 the comparison's frame, and A2 the side. D0-D2, A0 and A1 are free.

        .equ    OPTIONS, 74             | in the resource
        .equ    RULE_COUNT, 76
        .equ    PRIMARIES, 80
        .equ    SECONDARIES, 336
        .equ    FLAGS, 592
        .equ    RULES, 848

        .equ    IGNORABLE, 0            | bit numbers in a byte's flags
        .equ    LEAD, 1
        .equ    BEGINS, 2
        .equ    CONTINUES, 3
        .equ    VOWEL, 4
        .equ    CONSONANT, 5

        .equ    R_UNIT, 4               | in a rule
        .equ    R_WEIGHT, 6
        .equ    R_SECONDARY, 8
        .equ    R_FIRST, 9
        .equ    R_SECOND, 10
        .equ    R_TAKE, 11
        .equ    RULE_SIZE, 12

        .equ    PENDING, 6              | in a side, which starts with its unit
        .equ    AFTER, 7
        .equ    IGNORE, 8
        .equ    LEFT, 10
        .equ    NEXT, 12

        .equ    SIDE_A, -16             | in the frame
        .equ    SIDE_B, -32
        .equ    WEAK, -34
        .equ    TEXT_A, 16
        .equ    RESULT, 20

| For the compiler, which moves these offsets to the resource's header.
        .word   init-code, fetch-code, vernier-code, project-code, exit-code
code:

| Steps both texts back over every byte that may join the next.
init:   move.l  SIDE_A+NEXT(%a6),%a0
1:      cmp.l   TEXT_A(%a6),%a0
        beq.s   2f
        move.b  -(%a0),%d0
        bsr.s   flags
        and.b   #(1<<LEAD)+(1<<BEGINS)+(1<<CONTINUES)+(1<<VOWEL),%d1
        beq.s   2f
        subq.l  #1,SIDE_A+NEXT(%a6)
        addq.w  #1,SIDE_A+LEFT(%a6)
        subq.l  #1,SIDE_B+NEXT(%a6)
        addq.w  #1,SIDE_B+LEFT(%a6)
        bra.s   1b
2:      rts

| Gives the flags of byte D0 in D1, and widens D0 to an index.
flags:  and.w   #0xFF,%d0
        lea     FLAGS(%a4),%a1
        move.b  (%a1,%d0.w),%d1
        rts

| D4 is the unit, D5 is 1 at the end of the text, and A3 points past the byte.
fetch:  tst.b   %d5
        bne.s   9f
        move.b  -1(%a3),%d0
        bsr.w   rules
1:      bsr.w   next_rule
        bcs.s   4f
        move.b  -1(%a3),%d0
        cmp.b   (%a0),%d0
        bne.s   1b
        moveq   #0,%d1
2:      move.b  1(%a0,%d1.w),%d0        | the rest of the pattern
        beq.s   3f
        cmp.w   LEFT(%a2),%d1
        bcc.s   1b
        cmp.b   (%a3,%d1.w),%d0
        bne.s   1b
        addq.w  #1,%d1
        cmp.w   #3,%d1
        bne.s   2b
3:      move.w  R_UNIT(%a0),%d4
        move.b  R_TAKE(%a0),%d1
        subq.w  #1,%d1
        add.w   %d1,%a3
        sub.w   %d1,LEFT(%a2)
9:      rts

4:      move.b  -1(%a3),%d0             | no rule
        bsr.s   flags
        tst.w   LEFT(%a2)
        bne.s   5f
        btst    #LEAD,%d1
        sne     %d5                     | a lone lead byte ends the text
        rts
5:      btst    #LEAD,%d1
        bne.s   6f
        btst    #VOWEL,%d1
        beq.s   9b
        move.b  (%a3),%d0
        bsr.s   flags
        btst    #CONSONANT,%d1
        beq.s   9b
6:      move.b  (%a3)+,%d4
        subq.w  #1,LEFT(%a2)
        rts

| Starts a walk over the rules, an empty one unless byte D0 begins some. Otherwise as `flags`.
rules:  bsr.w   flags
        lea     RULES-RULE_SIZE(%a4),%a0
        move.w  RULE_COUNT(%a4),%d2
        btst    #BEGINS,%d1
        bne.s   1f
        moveq   #0,%d2
1:      rts

| Moves A0 to the next rule, or sets the carry.
next_rule:
        lea     RULE_SIZE(%a0),%a0
        subq.w  #1,%d2
        rts

| Finds the rule of unit D4 in A0, or sets the carry. Otherwise as `flags`, for its first byte.
find:   move.w  %d4,%d0
        lsr.w   #8,%d0
        bsr.s   rules
1:      bsr.s   next_rule
        bcs.s   2f
        cmp.w   R_UNIT(%a0),%d4
        bne.s   1b
2:      rts

| Turns unit D4 into its weight.
project:
        bsr.s   find
        bcs.s   1f
        move.w  R_WEIGHT(%a0),%d4
        seq     IGNORE(%a2)
        move.b  R_FIRST(%a0),%d0
        move.b  R_SECONDARY(%a0),%d1
        move.b  R_SECOND(%a0),%d2
        bne.s   expand
        bra.s   final
1:      btst    #IGNORABLE,%d1
        sne     IGNORE(%a2)
        move.b  %d4,%d2
        beq.s   weigh
        btst    #LEAD,%d1
        bne.s   weigh
        exg     %d0,%d2                 | a vowel and its consonant change places
        and.w   #0xFF,%d0
        clr.b   %d4
        bsr.s   weigh
        moveq   #1,%d1
expand: move.b  %d0,(%a2)               | D0 and D2 are the letters, D1 the tie-break
        clr.b   1(%a2)
        move.b  %d2,PENDING(%a2)
        tst.b   WEAK(%a6)
        bne.s   final
        move.b  %d1,AFTER(%a2)
        bra.s   final

| Puts the primary weight of byte D0 in the high byte of D4.
weigh:  rol.w   #8,%d4
        move.b  PRIMARIES(%a4,%d0.w),%d4
        rol.w   #8,%d4
final:  moveq   #1,%d1
        rts

| Turns the unit in D4.B and D5.B into its secondary key.
vernier:
        move.w  %d4,-(%sp)
        lsl.w   #8,%d4
        move.b  %d5,%d4
        bsr.s   find
        lea     SECONDARIES(%a4),%a1
        add.w   %d0,%a1
        bcs.s   1f
        lea     R_SECONDARY(%a0),%a1
1:      move.w  (%sp)+,%d4
        move.b  (%a1),%d4
        clr.b   %d5
        bra.s   final

exit:   btst    #0,OPTIONS+1(%a4)
        beq.s   1f
        move.w  SIDE_A+LEFT(%a6),%d0    | both are -1 if both texts ended
        and.w   SIDE_B+LEFT(%a6),%d0
        bpl.s   1f
        neg.w   RESULT(%a6)
1:      rts
