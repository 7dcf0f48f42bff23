| Hooks that read a list of rules, for the sorting-rules-*.bin resources. GNU as syntax. Old header.
| The rules follow the code. Each has 10 bytes: unit, weight, secondary (words); first, second, rank,
| ignore (bytes). A zero word ends the list.
top:    .word   init-top, fetch-top, vernier-top, project-top, eq-top, eq-top

init:   move.l  -4(%a6),%a1             | a.next
        cmp.l   16(%a6),%a1
        beq.s   eq
        move.b  -(%a1),%d1              | does the byte before begin a contraction?
        lea     rules-10(%pc),%a0
1:      lea     10(%a0),%a0
        tst.w   (%a0)
        beq.s   eq
        cmp.b   (%a0),%d1
        bne.s   1b
        tst.b   1(%a0)
        beq.s   1b
        subq.l  #1,-4(%a6)              | then step both texts back, and ask again
        addq.w  #1,-6(%a6)
        subq.l  #1,-20(%a6)
        addq.w  #1,-22(%a6)
        bra.s   init

fetch:  tst.w   10(%a2)                 | no byte after this one?
        beq.s   eq
        tst.b   %d5
        bne.s   eq
        move.w  %d4,%d1
        move.b  (%a3),%d1
        beq.s   eq
        bsr.s   find
        beq.s   eq
        move.b  (%a3)+,%d4
        subq.w  #1,10(%a2)
eq:     moveq   #0,%d0
        rts

project:
        move.w  %d4,%d1
        bsr.s   find
        beq.s   eq
        move.b  9(%a0),8(%a2)           | ignore
        move.b  7(%a0),%d0              | second
        beq.s   1f
        move.b  %d0,6(%a2)              | pending
        move.b  6(%a0),(%a2)            | unit
        clr.b   1(%a2)
        tst.b   -34(%a6)                | weak
        bne.s   1f
        move.b  8(%a0),7(%a2)           | after
1:      move.w  2(%a0),%d4
ne:     moveq   #1,%d0
        rts

vernier:
        move.b  %d4,%d1
        lsl.w   #8,%d1
        move.b  %d5,%d1
        bsr.s   find
        beq.s   eq
        move.b  4(%a0),%d4
        move.b  5(%a0),%d5
        bra.s   ne

find:   lea     rules-10(%pc),%a0       | NE and the rule in A0, if unit D1 has one
1:      lea     10(%a0),%a0
        move.w  (%a0),%d0
        beq.s   eq
        cmp.w   %d0,%d1
        bne.s   1b
        bra.s   ne
rules:
