| A Macintosh program that sorts, formats and tokenizes through traps. GNU as syntax, for a 68000.
| It is a subroutine: A2 is where it writes its report, as Pascal strings and then an empty one.

        .equ    _Pack6, 0xA9ED
        .equ    _ScriptUtil, 0xA8B5
        .equ    WORDS, 5
        .equ    WORD_SIZE, 8

| A bubble sort of the Pascal strings at `words`.
        moveq   #WORDS-2,%d3
pass:   lea     words(%pc),%a3
        moveq   #WORDS-2,%d4
pair:   subq.l  #2,%sp                  | CompareText(a, b, aLen, bLen, NIL)
        pea     1(%a3)
        pea     WORD_SIZE+1(%a3)
        moveq   #0,%d0
        move.b  (%a3),%d0
        move.w  %d0,-(%sp)
        move.b  WORD_SIZE(%a3),%d0
        move.w  %d0,-(%sp)
        clr.l   -(%sp)
        move.w  #0x1A,-(%sp)
        .word   _Pack6
        tst.w   (%sp)+
        ble.s   1f
        movem.l (%a3),%d0-%d2/%d5
        movem.l %d2/%d5,(%a3)
        movem.l %d0-%d1,WORD_SIZE(%a3)
1:      addq.l  #WORD_SIZE,%a3
        dbra    %d4,pair
        dbra    %d3,pass

        lea     words(%pc),%a3
        moveq   #WORDS-1,%d3
2:      move.l  %a3,%a0
        bsr.s   report
        addq.l  #WORD_SIZE,%a3
        dbra    %d3,2b

        move.l  #2559031200,-(%sp)      | DateString(2 February 1985, longDate, out, NIL)
        move.b  #1,-(%sp)
        pea     buffer(%pc)
        clr.l   -(%sp)
        move.w  #0x0E,-(%sp)
        .word   _Pack6
        lea     buffer(%pc),%a0
        bsr.s   report

        lea     block(%pc),%a3          | IntlTokenize(block)
        lea     source(%pc),%a0
        move.l  %a0,(%a3)
        lea     tokens(%pc),%a4
        move.l  %a4,8(%a3)
        lea     buffer(%pc),%a0
        move.l  %a0,20(%a3)
        subq.l  #2,%sp
        pea     (%a3)
        move.l  #0x8204FFFA,-(%sp)
        .word   _ScriptUtil
        addq.l  #2,%sp
        move.l  16(%a3),%d3             | the number of tokens
        bra.s   4f
3:      move.l  10(%a4),%a0             | a token's string
        bsr.s   report
        lea     14(%a4),%a4
4:      dbra    %d3,3b
        clr.b   (%a2)
        rts

| Adds the Pascal string at A0 to the report.
report: moveq   #0,%d0
        move.b  (%a0),%d0
1:      move.b  (%a0)+,(%a2)+
        dbra    %d0,1b
        rts

words:  .ascii  "\3\232ra\0\0\0\0" "\5zebra\0\0" "\3\212ta\0\0\0\0" "\3\214ka\0\0\0\0" "\3apa\0\0\0\0"
source: .ascii  "pris:=12,50"
        .even
block:  .long   0, 11, 0, 8, 0, 0, 256, 0 | the source, the token list and the string list, with their sizes
        .byte   1, 0, 0, 0              | doString
        .fill   13, 2, -2               | no quotes, comments or escape
        .word   45                      | the decimal point is a comma
        .fill   9, 4, 0                 | the current 'itl4'
tokens: .space  8*14
buffer: .space  256
