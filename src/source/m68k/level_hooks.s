| The five sorting hooks of an 'itl2' whose order table has version 2 (docs/order-tables.md). They do
| what src/sort/hooks/levels.rs does: the init hook ends the loop of Mac OS at once, and the exit hook
| compares the two texts at up to three levels. GNU as syntax, for a 68000; see `assemble`.
|
| On entry A4 is the resource and A6 the comparison's frame. D0-D2, A0 and A1 are free.

        .equ    OPTIONS, 74             | in the resource
        .equ    BODY, 76

        .equ    REVERSED, 0             | bit numbers in the options
        .equ    BACKWARD_ACCENTS, 1
        .equ    IGNORE_PUNCTUATION, 2
        .equ    CAPITALS_FIRST, 3

        .equ    RULES, 4                | in the table's body
        .equ    POOL, 8
        .equ    PUNCTUATION_END, 16
        .equ    FIRST_TRAIL, 21
        .equ    ROW_LEN, 22
        .equ    ROWS, 24
        .equ    ENTRIES, 280

        .equ    PLAIN, 0x01000000       | an entry from here up is a primary weight
        .equ    HAS_RULES, 23           | a bit number in any other
        .equ    COMMON, 0x44000700      | the secondary and tertiary weights of a plain letter

        .equ    R_PREVIOUS, 2           | in a rule
        .equ    R_ENTRY, 4
        .equ    R_SUFFIX_LEN, 8
        .equ    R_SUFFIX, 9
        .equ    RULE_SIZE, 16

        .equ    LEFT_A, -6              | in the frame
        .equ    LEFT_B, -22
        .equ    ORDERED, -33
        .equ    LEN_B, 8
        .equ    LEN_A, 10
        .equ    TEXT_B, 12
        .equ    TEXT_A, 16
        .equ    RESULT, 20

        .equ    NEXT, 0                 | in a reader; the first 12 bytes are its cursor
        .equ    LIST, 4                 | the elements of the last character that are not out yet
        .equ    COUNT, 8
        .equ    PREVIOUS, 10
        .equ    SAVED, 12               | the cursor at the start of a run of marks
        .equ    TEXT_END, 24
        .equ    CLASS, 28               | 1 + the class that this pass over the run gives; 0 outside
        .equ    NEXT_CLASS, 30
        .equ    IN_PUNCTUATION, 32
        .equ    READER_SIZE, 34
        .equ    NO_CLASS, 0x7FFF

| For the compiler, which moves these offsets to the resource's header.
        .word   init-code, unused-code, unused-code, unused-code, exit-code
code:

init:   clr.w   LEFT_A(%a6)
        clr.w   LEFT_B(%a6)
unused: moveq   #0,%d0
        rts

| A3 is the table's body, D7 its options, D6 the level from 0, and D5 the answer so far.
exit:   movem.l %d3-%d7/%a2-%a3/%a5,-(%sp)
        lea     -2*READER_SIZE(%sp),%sp
        move.l  %a4,%a3
        add.l   BODY(%a4),%a3
        move.w  OPTIONS(%a4),%d7
        moveq   #0,%d6
        bsr.s   forward
        tst.b   ORDERED(%a6)
        bne.s   1f
        and.w   #1,%d5                  | IdenticalText heeds letters only, and gives 0 or 1
        bra.s   9f
1:      tst.w   %d5
        bne.s   9f
        moveq   #1,%d6
        btst    #BACKWARD_ACCENTS,%d7
        beq.s   2f
        bsr.s   backward
        bra.s   3f
2:      bsr.s   forward
3:      tst.w   %d5
        bne.s   4f
        moveq   #2,%d6
        bsr.s   forward
4:      btst    #REVERSED,%d7
        beq.s   9f
        neg.w   %d5
9:      move.w  %d5,RESULT(%a6)
        lea     2*READER_SIZE(%sp),%sp
        movem.l (%sp)+,%d3-%d7/%a2-%a3/%a5
        rts

| The readers lie on the stack of `exit`, so they are this far up in a routine that it calls.
        .equ    READER_A, 4
        .equ    READER_B, 4+READER_SIZE

| Compares at one level: the first difference decides.
forward:
        moveq   #0,%d5
        lea     READER_A(%sp),%a2
        bsr.s   rewind
1:      bsr.s   compare_next
        tst.w   %d5
        bne.s   2f
        tst.w   %d4
        bne.s   1b
2:      rts

| The same where the last difference decides. The texts line up at their ends.
backward:
        lea     READER_A(%sp),%a2
        bsr.s   rewind
        moveq   #0,%d4                  | how many more weights A has than B
1:      addq.l  #1,%d4
        bsr.w   weight
        bne.s   1b
        lea     READER_B(%sp),%a2
2:      subq.l  #1,%d4
        bsr.w   weight
        bne.s   2b
        lea     READER_A(%sp),%a2
        bsr.s   rewind
        moveq   #0,%d5
        tst.l   %d4
        beq.s   4f
        moveq   #1,%d5                  | the longer is greater, unless something else differs
        tst.l   %d4
        bpl.s   3f
        moveq   #-1,%d5
        neg.l   %d4
        lea     READER_B(%sp),%a2
3:      bsr.s   weight
        subq.l  #1,%d4
        bne.s   3b
        lea     READER_A(%sp),%a2
4:      bsr.s   compare_next
        tst.w   %d4
        bne.s   4b
        rts

| Puts the reader at A2, and the one after it, at the start of their texts.
rewind: move.l  %a2,%a0
        moveq   #READER_SIZE-1,%d0
1:      clr.w   (%a0)+
        dbra    %d0,1b
        move.l  TEXT_A(%a6),%a0
        move.l  %a0,NEXT(%a2)
        add.w   LEN_A(%a6),%a0
        move.l  %a0,TEXT_END(%a2)
        move.l  TEXT_B(%a6),%a0
        move.l  %a0,READER_SIZE+NEXT(%a2)
        add.w   LEN_B(%a6),%a0
        move.l  %a0,READER_SIZE+TEXT_END(%a2)
        rts

| Takes a weight from each of those two readers, and sets D5 if they differ. D4 is the first of them.
compare_next:
        bsr.s   weight
        move.w  %d0,%d4
        lea     READER_SIZE(%a2),%a2
        bsr.s   weight
        lea     -READER_SIZE(%a2),%a2
        cmp.w   %d0,%d4
        beq.s   1f
        scs     %d5
        ext.w   %d5
        or.w    #1,%d5
1:      rts

| Gives the next weight of reader A2 at level D6 in D0.W, or 0 and the Z flag at the end of the text.
weight: bsr.s   in_order
        moveq   #-1,%d2
        cmp.l   %d2,%d1
        beq.s   9f
        clr.w   %d0
        tst.l   %d0
        beq.s   1f                      | an accent goes with the character before it
        btst    #IGNORE_PUNCTUATION,%d7
        beq.s   1f
        cmp.l   PUNCTUATION_END(%a3),%d0
        scs     IN_PUNCTUATION(%a2)
1:      tst.b   IN_PUNCTUATION(%a2)
        bne.s   weight
        cmp.w   #1,%d6
        bcs.s   3f
        bne.s   2f
        move.l  %d1,%d0
3:      swap    %d0
        bra.s   8f
2:      move.w  %d1,%d0
        and.w   #0x3FFC,%d0             | without case, and without the fourth level
        beq.s   weight
        btst    #CAPITALS_FIRST,%d7
        beq.s   8f
        or.w    #0xC000,%d0
        cmp.l   #0x10000,%d1
        bcs.s   8f                      | an element without a secondary weight stays last
        and.w   #0xC000,%d1
        eor.w   %d1,%d0
8:      tst.w   %d0
        beq.s   weight
9:      rts

| As `element`, but a run of marks comes out by class. See src/sort/elements/marks.rs.
in_order:
        tst.w   CLASS(%a2)
        bne.s   1f
        movem.l NEXT(%a2),%d0-%d2
        movem.l %d0-%d2,SAVED(%a2)
1:      bsr.s   element
        move.w  %d0,%d2
        beq.s   3f
        addq.w  #1,%d2
        tst.w   CLASS(%a2)
        bne.s   2f
        move.l  #0x10000+NO_CLASS,CLASS(%a2)    | the first pass only finds the lowest class
2:      cmp.w   CLASS(%a2),%d2
        beq.s   9f
        bcs.s   1b
        cmp.w   NEXT_CLASS(%a2),%d2
        bcc.s   1b
        move.w  %d2,NEXT_CLASS(%a2)
        bra.s   1b
3:      tst.w   CLASS(%a2)              | not a mark
        beq.s   9f
        clr.w   CLASS(%a2)
        cmp.w   #NO_CLASS,NEXT_CLASS(%a2)
        beq.s   9f
        move.w  NEXT_CLASS(%a2),CLASS(%a2)
        move.w  #NO_CLASS,NEXT_CLASS(%a2)
        movem.l SAVED(%a2),%d0-%d2
        movem.l %d0-%d2,NEXT(%a2)
        bra.s   1b
9:      rts

| Gives the next element of reader A2: its primary weight and class in D0, and its secondary and
| tertiary weights in D1. At the end of the text, D0 is 0 and D1 is -1.
element:
        tst.w   COUNT(%a2)
        bne.s   2f
        move.l  NEXT(%a2),%a0
        moveq   #0,%d0
        moveq   #-1,%d1
        cmp.l   TEXT_END(%a2),%a0
        bcc.s   9f
        move.w  PREVIOUS(%a2),%d3
        bsr.w   character
        cmp.l   #PLAIN,%d0
        bcc.s   1f
        btst    #HAS_RULES,%d0
        beq.s   1f
        bsr.s   rule
1:      move.l  %a0,NEXT(%a2)
        move.l  #COMMON,%d1
        cmp.l   #PLAIN,%d0
        bcc.s   9f
        moveq   #0,%d1
        move.w  %d0,%d1
        lsl.l   #3,%d1
        add.l   POOL(%a3),%d1
        add.l   %a3,%d1
        move.l  %d1,LIST(%a2)
        swap    %d0
        moveq   #0,%d1
        and.l   #31,%d0
        beq.s   9f                      | the character is ignored
        move.w  %d0,COUNT(%a2)
2:      subq.w  #1,COUNT(%a2)
        move.l  LIST(%a2),%a0
        move.l  (%a0)+,%d0
        move.l  (%a0)+,%d1
        move.l  %a0,LIST(%a2)
9:      rts

| Replaces entry D0 by that of its first rule which fits the code D3 before and the text at A0, and
| moves A0 past the rule's suffix.
rule:   and.l   #0xFFFF,%d0
        lsl.l   #4,%d0
        add.l   RULES(%a3),%d0
        lea     -RULE_SIZE(%a3,%d0.l),%a1
1:      lea     RULE_SIZE(%a1),%a1
        move.w  R_PREVIOUS(%a1),%d0
        beq.s   2f
        cmp.w   %d3,%d0
        bne.s   1b
2:      moveq   #0,%d1
        move.b  R_SUFFIX_LEN(%a1),%d1
        lea     (%a0,%d1.w),%a5
        cmp.l   TEXT_END(%a2),%a5
        bhi.s   1b
        bra.s   4f
3:      move.b  R_SUFFIX(%a1,%d1.w),%d0
        cmp.b   (%a0,%d1.w),%d0
        bne.s   1b
4:      dbra    %d1,3b
        bra.s   6f
5:      bsr.s   character
6:      cmp.l   %a5,%a0
        bcs.s   5b
        move.l  R_ENTRY(%a1),%d0
        rts

| Moves A0 past a character, notes its code as the previous one, and gives its entry in D0.
character:
        moveq   #0,%d0
        move.b  (%a0)+,%d0
        move.w  %d0,PREVIOUS(%a2)
        moveq   #0,%d1
        move.b  ROWS(%a3,%d0.w),%d1
        beq.s   1f
        cmp.l   TEXT_END(%a2),%a0
        bcc.s   1f
        moveq   #0,%d2
        move.b  (%a0),%d2
        sub.b   FIRST_TRAIL(%a3),%d2
        cmp.b   ROW_LEN(%a3),%d2
        bcc.s   1f
        move.b  %d0,PREVIOUS(%a2)
        move.b  (%a0)+,PREVIOUS+1(%a2)
        move.b  ROW_LEN(%a3),%d0
        subq.w  #1,%d1
        mulu    %d1,%d0
        add.l   %d2,%d0
        add.l   #256,%d0
1:      lsl.l   #2,%d0
        add.l   #ENTRIES,%d0
        move.l  (%a3,%d0.l),%d0
        rts
