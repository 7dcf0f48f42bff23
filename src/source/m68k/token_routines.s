| The fetch and string-copy routines of a compiled 'itl4'. GNU as, 68000, position-independent.
| Both read the block of ranges that the header's last reserved offset points to, and do what
| `token::TableRoutines` does. They call no trap and write only to the caller's lists.
|
| The first word is the size of the fetch routine, which follows it; the rest is the string copy.
| Each is whole by itself, so a resource may hold them apart.

        .equ    TABLE, 76               | the token table, from the start of the resource
        .equ    RANGES_FIELD, 48        | the header's offset of the ranges
        .equ    RANGES, 8               | the first range, from the start of the block
        .equ    RANGE_SIZE, 6           | last character, token code, distance to the ASCII form
        .equ    RANGE_TOKEN, 2
        .equ    RANGE_DISTANCE, 4

        .equ    TOKEN_LIST, 8           | the TokenBlock
        .equ    TOKEN_COUNT, 16
        .equ    STRING_LIST, 20
        .equ    STRING_LENGTH, 24
        .equ    STRING_COUNT, 28
        .equ    DO_APPEND, 33

        .equ    TOKEN_SIZE, 14          | a TokenRec, which starts with its code
        .equ    POSITION, 2
        .equ    LENGTH, 6
        .equ    STRING, 10

        .equ    LITERAL, 9
        .equ    REAL_NUM, 12            | AltReal is the next code

| A3 = the range that holds the character in D6. A4 is the token table.
.macro  find_range
        lea     RANGES-RANGE_SIZE-TABLE(%a4),%a3
        adda.l  RANGES_FIELD-TABLE(%a4),%a3
9:      addq.l  #RANGE_SIZE,%a3
        cmp.w   (%a3),%d6
        bhi.s   9b
.endm

        .word   copy-fetch

| In: A3 the lead byte, A0 the next, D0 the bytes left. Out: D2.W the code, with N clear.
fetch:  tst.l   %d0
        bne.s   pair
        clr.w   %d2                     | a lead byte that ends the text is Unknown
        rts
pair:   move.b  (%a3),%d6
        lsl.w   #8,%d6
        move.b  (%a0)+,%d6
        subq.l  #1,%d0
        move.l  %a3,%d7
        find_range
        move.w  RANGE_TOKEN(%a3),%d2
        movea.l %d7,%a3
        rts

| In: A5 the TokenBlock, 6(SP) this call's first token. The status at 4(SP) stays as it is.
copy:   movea.l 6(%sp),%a2
        move.l  TOKEN_COUNT(%a5),%d0
        add.l   %d0,%d0
        move.l  %d0,%d3
        lsl.l   #3,%d3
        sub.l   %d0,%d3                 | times TOKEN_SIZE, for any count
        add.l   TOKEN_LIST(%a5),%d3     | D3: the end of the tokens
        moveq   #0,%d7                  | D7: the bytes used
        tst.b   DO_APPEND(%a5)
        beq.s   token
        move.l  STRING_COUNT(%a5),%d7

token:  cmpa.l  %d3,%a2
        bcc.s   done
        moveq   #0,%d2                  | no room: only count
        bsr.s   spell
        moveq   #0,%d0
        move.b  %d1,%d0                 | D0: the length byte
        move.l  %d7,%d2
        add.l   %d0,%d2
        cmp.l   STRING_LENGTH(%a5),%d2
        bcc.s   full                    | as Apple's routine: stop, and say nothing
        movea.l STRING_LIST(%a5),%a1
        adda.l  %d7,%a1
        move.l  %a1,STRING(%a2)
        move.l  STRING_LENGTH(%a5),%d2
        sub.l   %d7,%d2
        moveq   #0,%d1
        move.b  %d0,%d6
        bsr.s   put
        moveq   #0,%d1
        tst.b   %d0
        beq.s   close
        bsr.s   spell
close:  moveq   #0,%d6
        bsr.s   put
        addq.l  #2,%d1                  | the length byte, and up to an even size
        bclr    #0,%d1
        add.l   %d1,%d7
        lea     TOKEN_SIZE(%a2),%a2
        bra.s   token
done:   move.l  %d7,STRING_COUNT(%a5)
full:   rts

| Counts the byte in D6 in D1, and writes it to (A1)+ while D2 has room.
put:    addq.l  #1,%d1
        tst.l   %d2
        beq.s   1f
        subq.l  #1,%d2
        move.b  %d6,(%a1)+
1:      rts

| Puts the text of the token at A2, with ASCII digits, points and Roman letters. D1 = its length.
spell:  moveq   #0,%d1
        movea.l POSITION(%a2),%a0
        move.l  LENGTH(%a2),%d4
next:   subq.l  #1,%d4
        bpl.s   read
        rts
read:   moveq   #0,%d6
        move.b  (%a0)+,%d6
        tst.b   (%a4,%d6.w)
        bpl.s   single
        tst.l   %d4
        beq.s   single
        lsl.w   #8,%d6
        move.b  (%a0)+,%d6
        subq.l  #1,%d4
single: cmpi.w  #LITERAL,(%a2)
        beq.s   write
        find_range
        sub.w   RANGE_DISTANCE(%a3),%d6
        moveq   #-2,%d5
        and.w   (%a2),%d5
        cmpi.w  #REAL_NUM,%d5
        bne.s   write
        moveq   #-'0',%d5
        add.w   %d6,%d5
        cmpi.w  #9,%d5
        bls.s   write
        moveq   #'.',%d6
write:  cmpi.w  #0xFF,%d6
        bls.s   low
        ror.w   #8,%d6
        bsr.s   put
        ror.w   #8,%d6
low:    bsr.s   put
        bra.s   next
