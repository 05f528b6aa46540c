if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,192-214,216-246,248-255

syntax keyword zipperConditional if then elif else
syntax keyword zipperRepeat while
syntax keyword zipperKeyword do end atomic await assert skip any in
syntax keyword zipperDeclaration const array exclusive local
syntax keyword zipperDeclaration thread nextgroup=zipperThread skipwhite
syntax match zipperThread /\k\+/ contained
syntax keyword zipperBoolean true false
syntax keyword zipperNull null
syntax match zipperNumber /\<\d\+\>/
syntax keyword zipperWordOperator and or not
syntax match zipperOperator /::\?=\|[<>!=]=\?\|<>\|&&\|||\|\.\.\|[-+*/%~¬←≠≤≥∧∨−×]/

syntax region zipperText start=/"/ end=/"\|$/ oneline contains=@Spell

" The other words are not reserved. Each is a keyword only if what follows could not follow a name.
let s:sign = '[+*%:=<>&|←≠≤≥∧∨×,.[\]]\|!=\|\/[/*]\@!'
let s:infix = '\%(and\|or\|then\|do\|in\|implies\|until\|leadsto\)\>'
let s:no_operator = '\%(\s*\%(' . s:sign . '\|' . s:infix . '\|at\>\)\)\@!'
let s:word = '\s\+\%(' . s:infix . '\|\%(end\|else\|elif\)\>\)\@!\k'
let s:operand = 'nextgroup=zipperOperand skipwhite'

function! s:words(group, words, after, ...) abort
  execute 'syntax match' a:group '"\<\%(' . join(split(a:words), '\|') . '\)\>\ze' . a:after . '"' join(a:000)
endfunction

call s:words('zipperCloser', 'fi od done', s:no_operator . '\%(\s*[-−{(]\)\@!')
call s:words('zipperStatement', 'break idle progress select', s:no_operator . '\%(\s*[-−{(]\)\@!')
call s:words('zipperStatement', 'case', s:no_operator)
call s:words('zipperStatement', 'return delay holds', s:no_operator, s:operand)
call s:words('zipperStatement', 'for use', '\%(' . s:word . '\|\s\+(\)', s:operand)
call s:words('zipperLaterDeclaration', 'invariant property', s:no_operator, s:operand)
call s:words('zipperLaterDeclaration', 'procedure fifo daemon', s:word)
call s:words('zipperLaterDeclaration', 'enum var semaphore lock condition clock channel', s:word, s:operand)
call s:words('zipperLaterOperator', 'implies until leadsto at', s:no_operator, s:operand)
" Of two such words after an operand, the first is the operator.
call s:words('zipperLaterOperator', 'implies until leadsto at', '\%(\%(\k\|[)\]]\)\s\+\k\+\)\@40<=\s\+\%(implies\|until\|leadsto\|at\)\>', s:operand)
call s:words('zipperLaterOperator', 'always eventually', '\%(' . s:word . '\|\s*\%([(~¬]\|!=\@!\)\)', s:operand)
call s:words('zipperLaterOperator', 'forall exists count sum', '\s\+\k\+\s\+in\>')
call s:words('zipperBuiltIn', 'len print wait signal acquire release notify notify_all send receive', '\s*(')
syntax match zipperLaterDeclaration /\<fairness\s\+\%(none\|weak\|strong\)\>/

" After anything that wants an operand, all but the prefix operators are names.
let s:later = '\<\%(fi\|od\|done\|break\|idle\|progress\|select\|case\|return\|delay\|holds\|for\|use\|invariant\|property\|enum\|procedure\|fifo\|semaphore\|lock\|condition\|clock\|channel\|daemon\|implies\|until\|leadsto\|at\)\>'
let s:wanting = '\<\%(if\|elif\|while\|assert\|await\|and\|or\|not\|in\|local\|exclusive\|array\|const\)\s\+'
execute 'syntax match zipperName "\%(\%([-+*%=<>!~&|.¬←≠≤≥∧∨−×,([]\|\*\@1<!\/\)\s*\|' . s:wanting . '\)\@40<=' . s:later . '"'
execute 'syntax match zipperOperand contained "' . s:later . '"'
syntax match zipperProcedure /\%(\<procedure\s\+\)\@40<=\k\+\ze\s*(/

syntax keyword zipperTodo TODO FIXME contained
syntax match zipperLineComment /\%(\/\/\|#\).*/ contains=zipperTodo,@Spell
syntax region zipperBlockComment start=/\/\*/ end=/\*\// contains=zipperTodo,@Spell
syntax region zipperNestingComment matchgroup=zipperBlockComment start=/(\*/ end=/\*)/ contains=zipperNestingComment,zipperTodo,@Spell

" Only the start of the file tells how deeply comments are nested.
syntax sync fromstart

highlight default link zipperConditional Conditional
highlight default link zipperRepeat Repeat
highlight default link zipperKeyword Keyword
highlight default link zipperCloser Keyword
highlight default link zipperWordOperator Keyword
highlight default link zipperStatement Keyword
highlight default link zipperLaterOperator Keyword
highlight default link zipperLaterDeclaration StorageClass
highlight default link zipperBuiltIn Keyword
highlight default link zipperProcedure Function
highlight default link zipperText String
highlight default link zipperDeclaration StorageClass
highlight default link zipperThread Function
highlight default link zipperBoolean Boolean
highlight default link zipperNull Constant
highlight default link zipperNumber Number
highlight default link zipperOperator Operator
highlight default link zipperTodo Todo
highlight default link zipperLineComment Comment
highlight default link zipperBlockComment Comment
highlight default link zipperNestingComment Comment

let b:current_syntax = 'zipper'
