# Para probar con el ejemplo del enunciado: make && ./camas < camas1.in
camas: camas.cpp camasEvaluador.cpp
	g++ -O2 -std=gnu++11 -o camas camas.cpp camasEvaluador.cpp
