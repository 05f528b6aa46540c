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

" fi, od and done are names after anything that wants an operand, and before anything that takes one.
syntax match zipperCloser /\<\%(fi\|od\|done\)\>/
syntax match zipperName /\<\%(fi\|od\|done\)\ze\%(\s*\%([-+*%:=<>!&|←≠≤≥∧∨−×,[\]{]\|\/[/*]\@!\)\|\s\+\%(and\|or\|then\|do\)\>\)/
syntax match zipperName /\%(\%([-+*%=<>!~&|.¬←≠≤≥∧∨−×,([]\|\*\@1<!\/\)\s*\)\@40<=\<\%(fi\|od\|done\)\>/
syntax match zipperName /\%(\<\%(if\|elif\|while\|assert\|await\|and\|or\|not\|in\|local\|exclusive\)\s\+\)\@40<=\%(fi\|od\|done\)\>/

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
